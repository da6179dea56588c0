// What the window remembers from one start to the next.
import { create } from 'zustand';
import { persist } from 'zustand/middleware';

interface Preferences {
  readonly theme: 'light' | 'dark';
  readonly hinted: boolean;
  readonly layouts: Readonly<Record<string, Record<string, number>>>;
}

export const usePreferences = create(
  persist<Preferences>(
    () => ({
      theme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
      hinted: false,
      layouts: {},
    }),
    { name: 'mcptt-bench' },
  ),
);

export const toggleTheme = (): void =>
  void usePreferences.setState(({ theme }) => ({ theme: theme === 'dark' ? 'light' : 'dark' }));
