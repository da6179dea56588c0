// What the window's commands are made of.
import * as z from 'zod/mini';
import { LAYERS } from '../../chart/index.ts';
import { LIMITS } from '../../text/index.ts';

export const name = z.string().check(z.maxLength(2000));
export const text = z.string().check(z.maxLength(LIMITS.fileBytes));
export const base64 = z.string().check(z.maxLength(2 * LIMITS.documentBytes));
export const between = (least: number, most: number): z.ZodMiniNumber => z.number().check(z.gte(least), z.lte(most));
export const whole = (least: number, most: number): z.ZodMiniInt => z.int().check(z.gte(least), z.lte(most));
export const time = between(0, LIMITS.durationMs);
export const index = whole(0, 2 ** 31);
export const scalar = z.union([name, z.number(), z.boolean()]);
export const names = z.array(name).check(z.maxLength(LIMITS.ues));
export const cast = z.enum(['ues', 'groups']);
export const layers = z.array(z.enum(LAYERS));
export const side = z.enum(['before', 'after']);

export const command = <const Type extends string, Fields extends z.core.$ZodLooseShape = Record<never, never>>(
  type: Type,
  fields?: Fields,
) => z.strictObject({ type: z.literal(type), ...(fields as Fields) });
