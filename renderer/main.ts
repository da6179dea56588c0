import type { Bridge } from '../core/session/protocol/views.ts';
import { mount } from './mount.tsx';

// The preload script puts it there.
mount((window as unknown as { bench: Bridge }).bench);
