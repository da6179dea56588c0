// What the window remembers from one start to the next.
import { create } from 'zustand';
import { persist } from 'zustand/middleware';

interface Preferences {
  readonly theme: 'light' | 'dark';
  readonly hinted: boolean;
  /** Procedures are shown in the procedure language, and not as sentences. */
  readonly notation: boolean;
  readonly layouts: Readonly<Record<string, Record<string, number>>>;
}

export const usePreferences = create(
  persist<Preferences>(
    () => ({
      theme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
      hinted: false,
      notation: false,
      layouts: {},
    }),
    { name: 'mcptt-bench' },
  ),
);

export const toggleTheme = (): void =>
  void usePreferences.setState(({ theme }) => ({ theme: theme === 'dark' ? 'light' : 'dark' }));
