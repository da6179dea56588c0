// The window may run the wording, but nothing else of core/spec.
export * from '../spec/wording.ts';
