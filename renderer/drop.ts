import { LIMITS } from '../core/text/limits.ts';
import { send, toast } from './store.ts';

/** A file dropped anywhere on the window opens. Its contents cross to the host; its path never does. */
export function listenForDrops(): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault());
  const onDrop = (event: DragEvent): void => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    if (file.size > LIMITS.fileBytes)
      return toast(`${file.name} is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`, true);
    const reader = new FileReader();
    reader.addEventListener('load', () =>
      send({ type: 'openDropped', name: file.name, base64: (reader.result as string).split(',')[1] ?? '' }),
    );
    reader.addEventListener('error', () => toast(`${file.name} could not be read`, true));
    reader.readAsDataURL(file);
  };
  addEventListener('drop', onDrop, { capture: true });
}
