// The small controls that every pane uses, on Radix's accessible primitives.
import { ChevronDown, X, type LucideIcon } from 'lucide-react';
import { Dialog, DropdownMenu, Popover } from 'radix-ui';
import { useState, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { showDialog, useStillClock } from '../store.ts';

export function IconButton({
  label,
  icon: Icon,
  className = '',
  ...rest
}: { label: string; icon: LucideIcon } & ComponentProps<'button'>): ReactElement {
  return (
    <button type="button" className={`icon ${className}`} aria-label={label} title={label} {...rest}>
      <Icon size="1.15em" aria-hidden />
    </button>
  );
}

export function Menu({
  label,
  trigger,
  children,
}: {
  label?: ReactNode;
  trigger?: ReactElement;
  children: ReactNode;
}): ReactElement {
  const [open, setOpen] = useState(false);
  useStillClock(open);
  return (
    <DropdownMenu.Root modal={false} open={open} onOpenChange={setOpen}>
      <DropdownMenu.Trigger asChild>
        {trigger ?? (
          <button className="quiet">
            {label} <ChevronDown size={14} aria-hidden />
          </button>
        )}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function MenuItem({
  hint,
  children,
  ...rest
}: { hint?: string | undefined } & DropdownMenu.DropdownMenuItemProps): ReactElement {
  return (
    <DropdownMenu.Item className="menu-item" {...rest}>
      {children}
      {hint && <small>{hint}</small>}
    </DropdownMenu.Item>
  );
}

export const MenuLine = (): ReactElement => <DropdownMenu.Separator className="menu-line" />;
export const MenuLabel = ({ children }: { children: ReactNode }): ReactElement => (
  <DropdownMenu.Label className="menu-label">{children}</DropdownMenu.Label>
);

/** `children` gets a function that closes the pop-over. */
export function Pop({
  label,
  trigger,
  children,
}: {
  label: string;
  trigger: ReactElement;
  children: (close: () => void) => ReactNode;
}): ReactElement {
  const [open, setOpen] = useState(false);
  useStillClock(open);
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="pop" aria-label={label} align="start" sideOffset={4} collisionPadding={8}>
          {open && children(() => setOpen(false))}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** The field marked `data-first` gets the focus, rather than whichever control comes first. */
function focusFirst(event: Event): void {
  const first = (event.target as HTMLElement).querySelector<HTMLElement>('[data-first]');
  if (first) event.preventDefault();
  first?.focus();
}

export function Modal({
  title,
  size = 'wide',
  tools,
  children,
}: {
  title: string;
  size?: 'small' | 'medium' | 'wide';
  tools?: ReactNode;
  children: ReactNode;
}): ReactElement {
  useStillClock();
  return (
    <Dialog.Root open onOpenChange={() => showDialog(undefined)}>
      <Dialog.Portal>
        <Dialog.Overlay className="overlay" />
        <Dialog.Content className={`modal ${size}`} aria-describedby={undefined} onOpenAutoFocus={focusFirst}>
          <div className="modal-head">
            <Dialog.Title>{title}</Dialog.Title>
            {tools}
            <Dialog.Close asChild>
              <IconButton label="Close" icon={X} className="push" />
            </Dialog.Close>
          </div>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

export type Choice = string | readonly [value: string, label: string];

export function Select({
  options,
  onChange,
  ...rest
}: { options: readonly Choice[]; onChange: (value: string) => void } & Omit<
  ComponentProps<'select'>,
  'onChange'
>): ReactElement {
  return (
    <select onChange={(event) => onChange(event.target.value)} {...rest}>
      {options.map((option) => {
        const [value, label] = typeof option === 'string' ? [option, option] : option;
        return (
          <option key={value} value={value}>
            {label}
          </option>
        );
      })}
    </select>
  );
}

/** Reports its text on Enter or on leaving, and then shows whatever the host has made of it. */
export function CommitInput({
  value,
  onCommit,
  ...rest
}: { value: string; onCommit: (value: string) => void } & Omit<ComponentProps<'input'>, 'value'>): ReactElement {
  const [typed, setTyped] = useState<string>();
  useStillClock(typed !== undefined);
  const commit = (): void => {
    if (typed !== undefined && typed !== value) onCommit(typed);
    setTyped(undefined);
  };
  return (
    <input
      type="text"
      value={typed ?? value}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
      {...rest}
    />
  );
}

export function Field({ label, children }: { label: ReactNode; children: ReactNode }): ReactElement {
  return (
    <label className="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

export function TextField({
  label,
  onChange,
  ...rest
}: { label: string; onChange: (value: string) => void } & Omit<ComponentProps<'input'>, 'onChange'>): ReactElement {
  return (
    <Field label={label}>
      <input type="text" onChange={(event) => onChange(event.target.value)} {...rest} />
    </Field>
  );
}

export function SearchBox({
  label,
  onChange,
  ...rest
}: { label: string; onChange: (value: string) => void } & Omit<ComponentProps<'input'>, 'onChange'>): ReactElement {
  return (
    <input type="search" data-first aria-label={label} onChange={(event) => onChange(event.target.value)} {...rest} />
  );
}

/** Every word that was typed is somewhere in these texts. */
export function isFound(search: string, ...texts: readonly string[]): boolean {
  const text = texts.join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export function Check({
  label,
  checked,
  onChange,
}: {
  label: ReactNode;
  checked: boolean;
  onChange: (checked: boolean) => void;
}): ReactElement {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      <span>{label}</span>
    </label>
  );
}

export function CheckList<Key extends string>({
  legend,
  all,
  chosen,
  labels,
  onChange,
}: {
  legend: string;
  all: readonly Key[];
  chosen: readonly Key[];
  labels?: Readonly<Record<Key, string>>;
  onChange: (chosen: Key[]) => void;
}): ReactElement {
  return (
    <fieldset className="check-list">
      <legend>{legend}</legend>
      {all.slice(0, 300).map((key) => (
        <Check
          key={key}
          label={labels?.[key] ?? key}
          checked={chosen.includes(key)}
          onChange={(on) => onChange(all.filter((other) => (other === key ? on : chosen.includes(other))))}
        />
      ))}
    </fieldset>
  );
}

export const Empty = ({ children }: { children: ReactNode }): ReactElement => <p className="empty">{children}</p>;
