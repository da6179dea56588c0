// Small things that the app remembers between starts, each in a JSON file of the user's data folder.
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import type * as z from 'zod/mini';
import { writeAtomically } from '../host/files.ts';

export class Store<Value> {
  private readonly file: string;
  private readonly schema: z.ZodMiniType<Value>;

  constructor(name: string, schema: z.ZodMiniType<Value>) {
    this.file = join(app.getPath('userData'), `${name}.json`);
    this.schema = schema;
  }

  /** Undefined if it is missing or damaged. */
  read(): Value | undefined {
    try {
      return this.schema.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      return undefined;
    }
  }

  /** False if it could not be written. */
  write(value: Value | undefined): boolean {
    try {
      mkdirSync(app.getPath('userData'), { recursive: true });
      if (value === undefined) rmSync(this.file, { force: true });
      else writeAtomically(this.file, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  }
}
