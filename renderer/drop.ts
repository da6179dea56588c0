// A file dropped anywhere on the window opens. Its contents cross to the host; its path never does.
// So it is the window that watches a dropped document, through the handle that the drop gave it.
import { LIMITS } from '../core/text/limits.ts';
import { ask, get, request, set, toast } from './store.ts';

const LOOK_EVERY_MS = 700;

/** Chromium's; other browsers have none. */
type Dropped = DataTransferItem & { getAsFileSystemHandle?: () => Promise<FileSystemHandle | null> };

const base64Of = (file: File): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve((reader.result as string).split(',')[1] ?? ''));
    reader.addEventListener('error', () => reject(new Error(`${file.name} could not be read`)));
    reader.readAsDataURL(file);
  });

const stampOf = ({ lastModified, size }: File): string => `${lastModified} ${size}`;
const handles = new Map<string, FileSystemFileHandle>();

/** A file that is missing or locked, as it is while Word saves, is simply looked at again. */
function follow(handle: FileSystemFileHandle, dropped: File): void {
  const { name } = dropped;
  let taken = stampOf(dropped);
  handles.set(name, handle);
  const look = async (): Promise<void> => {
    const file = await handle.getFile();
    if (stampOf(file) === taken || file.size > LIMITS.documentBytes) return;
    const base64 = await base64Of(file);
    taken = stampOf(file);
    await request({ type: 'droppedSaved', name, base64 });
  };
  const again = (): void => {
    const isFollowed = get().paperStatus.followed.some((paper) => paper.dropped && paper.name === name);
    if (!isFollowed || handles.get(name) !== handle) return;
    void look()
      .catch(() => undefined)
      .then(() => setTimeout(again, LOOK_EVERY_MS));
  };
  setTimeout(again, LOOK_EVERY_MS);
}

async function open(file: File, item: Dropped | undefined): Promise<void> {
  if (file.size > LIMITS.documentBytes)
    throw new Error(`${file.name} is larger than the limit of ${LIMITS.documentBytes / 2 ** 20} MB`);
  // The handle must be asked for during the drop, and the document does not wait for it.
  const asked = item?.getAsFileSystemHandle?.().catch(() => null);
  const { error } = await ask({ type: 'openDropped', name: file.name, base64: await base64Of(file) });
  const handle = await asked;
  if (error !== undefined || !handle || !(handle instanceof FileSystemFileHandle)) return;
  if (!(await handle.getFile().catch(() => undefined))) return;
  await request({ type: 'followDropped', name: file.name });
  follow(handle, file);
}

export function listenForDrops(): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  let leaving: ReturnType<typeof setTimeout> | undefined;
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    if (!get().dragging) set({ dragging: true });
    // A drag that is given up ends without an event, but one that goes on repeats this one.
    clearTimeout(leaving);
    leaving = setTimeout(() => set({ dragging: false }), 500);
  });
  const onDrop = (event: DragEvent): void => {
    const { files, items = [] } = event.dataTransfer ?? {};
    if (!files?.[0]) return;
    event.preventDefault();
    event.stopPropagation();
    set({ dragging: false });
    const item = Array.from(items).find(({ kind }) => kind === 'file');
    open(files[0], item).catch((error: Error) => toast(error.message, true));
  };
  addEventListener('drop', onDrop, { capture: true });
}
