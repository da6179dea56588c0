// Between a host and its window: typed commands one way, updates the other.
export type { Breakpoint, Command, ExportRequest, SessionCommand } from './commands.ts';
export { Desk } from './desk.ts';
export * from './jobs.ts';
export * from './platform.ts';
export type { HostCommand } from './session.ts';
export type * from './views.ts';
export * from './workers.ts';
