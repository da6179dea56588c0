// Between a host and its window: typed commands one way, updates the other.
export type { Breakpoint, Command, ExportRequest, SessionCommand } from './protocol/commands.ts';
export { Gateway } from './hosting/gateway.ts';
export * from './jobs/jobs.ts';
export * from './hosting/platform.ts';
export type { HostCommand } from './session.ts';
export type * from './protocol/views.ts';
export * from './jobs/workers.ts';
