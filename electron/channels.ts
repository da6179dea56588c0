export const CHANNELS = { request: 'bench:request', update: 'bench:update' } as const;
