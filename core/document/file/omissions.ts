import { quote } from '../../text/index.ts';

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

/** What a reader leaves out, gathered into one warning of each kind. */
export class Omissions {
  pictures = 0;
  private hiddenCharacters = 0;
  private hiddenStart = '';
  private struckStart = '';
  private readonly others = new Set<string>();

  hide(text: string): void {
    this.hiddenCharacters += text.length;
    if (this.hiddenStart.length <= 80) this.hiddenStart += text;
  }

  /** It is not left out, though its author may think so. */
  noteStruck(text: string): void {
    if (this.struckStart.length <= 80) this.struckStart += ` ${text.trim()}`;
  }

  note(warning: string): void {
    this.others.add(warning);
  }

  get warnings(): string[] {
    const warnings = [...this.others];
    if (this.hiddenStart.trim()) {
      const amount = counted(this.hiddenCharacters, 'character', 'characters');
      warnings.push(`hidden text was left out (${amount}): ${quote(this.hiddenStart.trim())}`);
    }
    if (this.struckStart.trim())
      warnings.push(
        `text that is struck through, but is no tracked deletion, still counts: ${quote(this.struckStart.trim())}`,
      );
    if (this.pictures) {
      warnings.push(
        `${counted(this.pictures, 'picture or embedded object was', 'pictures or embedded objects were')} not read`,
      );
    }
    return warnings;
  }
}
