// One way in which a procedure is set off, and the condition on it.
import { condition } from './conditions.ts';
import { all } from './logic.ts';
import { anyOf, named, rule, type Rule } from './parsing.ts';
import type { Scene, Sense } from './scene.ts';

/** One way in which a procedure is set off. */
export interface Occasion {
  readonly states?: readonly string[] | undefined;
  readonly on: readonly string[];
  readonly if: string;
}

export type Event = Rule<Sense<Occasion>>;

export function on(scene: Scene, triggers: readonly string[], ...guards: (string | undefined)[]): Occasion {
  scene.frame.triggers = triggers;
  return { on: triggers, if: all(guards) };
}

export const and = (occasion: Occasion, ...guards: (string | undefined)[]): Occasion => ({
  ...occasion,
  if: all([occasion.if, ...guards]),
});

export const guard: Rule<Sense<string>> = named(() =>
  anyOf(
    rule`[,] (and [only] [if|when|while|with|provided [that]]|[only] if|when|while|with|where|in which|in session where|which|whose|but|provided [that]) ${condition}`(
      (scene, sense) => sense(scene),
    ),
    rule`[,] ${condition}`((scene, sense) => ((scene.cost += 0.3), sense(scene))),
  ),
);
