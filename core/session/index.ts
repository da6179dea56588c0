// Between a host and its window: typed commands one way, updates the other.
export type { Breakpoint, Command, ExportRequest, SessionCommand } from './protocol/commands.ts';
export { Gateway } from './hosting/gateway.ts';
export * from './jobs/jobs.ts';
export * from './hosting/platform.ts';
export * from './hosting/host-session.ts';
export { NO_DISK, type Disk } from './files/disk.ts';
export type { KeptWork } from './hosting/file-commands.ts';
export type { HostCommand, Work } from './protocol/host-commands.ts';
export type * from './protocol/paper-views.ts';
export type * from './protocol/views.ts';
export * from './jobs/workers.ts';
