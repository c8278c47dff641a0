import type { UnitRecord } from './ledger.ts';
import { renderUnit } from './markdown/render.ts';
import { join, PLACEHOLDER, tidySpace, type Tag, type Unit } from './markdown/unit.ts';
import { authorOf, matchTags, renumber, type Known } from './match-units.ts';
import { sourceOf } from './records.ts';

/** A new translation for a unit. */
export interface Reply {
  readonly text: string;
  readonly by: 'machine' | 'person';
  readonly review?: string | undefined;
}

export interface Outcome {
  /** As it goes into the file. */
  readonly markdown: string;
  /** Its hash is filled in once the file is parsed again. */
  readonly record: UnitRecord;
  /** Whether it keeps the translation's own line and paragraph breaks. */
  readonly isKept: boolean;
  readonly isCurrent: boolean;
}

/** What to do about one unit of the source: keep its translation, or get a new one. */
export class UnitPlan {
  readonly unit: Unit;
  readonly known: Known | undefined;
  readonly needsReply: boolean;
  /** The keys of markup that changed in the source where a person had localised it. */
  readonly conflicts: readonly string[] = [];
  readonly previous: { readonly source: string; readonly translation: string } | undefined;
  /** What a reply's placeholders stand for: the source's tags or the person's own, then any that the person added. */
  readonly #tags: Tag[];
  readonly #sourceIndex: readonly (number | undefined)[] = [];
  readonly #updated: readonly Tag[] = [];

  constructor(unit: Unit, known: Known | undefined) {
    this.unit = unit;
    this.known = known && authorOf(known) !== 'nobody' ? known : undefined;
    this.needsReply = this.known?.record.source !== unit.text;
    this.#tags = [...unit.tags];
    if (!this.known) return;

    const { record, target } = this.known;
    const { sourceIndex, updated, conflicts, newIndex } = matchTags(this.known, unit);
    [this.conflicts, this.#updated, this.#sourceIndex] = [conflicts, updated, sourceIndex];
    const ids = updated.map((tag, at) => {
      const index = sourceIndex[at];
      // The spelling of emphasis is chosen anew for the new words.
      if (index !== undefined && tag.key !== unit.tags[index]?.key) this.#tags[index] = tag;
      if (index !== undefined) return index;
      // Markup that the source has dropped goes. What the person added may stay.
      return record.markup?.includes(tag.key) ? undefined : this.#tags.push(tag) - 1;
    });
    const previous = {
      source: renumber(record.source, (index) => newIndex[index]),
      translation: renumber(target.text, (index) => ids[index]),
    };
    if (this.needsReply)
      this.previous = { source: tidySpace(previous.source), translation: tidySpace(previous.translation) };
  }

  /** Why a reply cannot stand in this place, if it cannot. */
  check(reply: string): string | undefined {
    if (reply === this.unit.text || renderUnit(this.unit, reply, this.#tags) !== undefined) return undefined;
    return 'it has no words, or its placeholders stand where the markup would break, or it adds or reorders template tags';
  }

  /** With no usable reply, a unit keeps its old translation, or else the source's words. */
  outcome(reply: Reply | undefined, textOf: (inner: Unit) => string): Outcome {
    const { unit, known } = this;
    const author = known && authorOf(known);
    const markdown =
      reply &&
      (reply.text === unit.text ? spell(unit, this.#tags, textOf) : renderUnit(unit, reply.text, this.#tags, textOf));
    if (reply && markdown !== undefined) {
      const replaced =
        reply.by === 'machine' ? (author === 'person' ? known?.target.raw : known?.record.replaced) : undefined;
      const review = replaced === undefined ? reply.review : "a model revised a person's wording";
      return {
        markdown,
        record: { ...sourceOf(unit), order: orderOf(placeholdersIn(reply.text), unit), by: reply.by, review, replaced },
        isKept: false,
        isCurrent: true,
      };
    }
    if (!known || !author) {
      return {
        markdown: spell(unit, unit.tags, textOf),
        record: { ...sourceOf(unit), by: 'nobody' },
        isKept: false,
        isCurrent: false,
      };
    }
    // Editing a unit is reviewing it.
    const { review, replaced } = author === known.record.by ? known.record : ({} as UnitRecord);
    const { source, markup } = this.needsReply ? known.record : sourceOf(unit);
    const order = this.needsReply ? known.record.order : orderOf(this.#sourceIndex, unit);
    const kept = spell(known.target, this.needsReply ? known.target.tags : this.#updated, textOf);
    return {
      markdown: kept,
      record: { source, markup, order, by: author, review, replaced },
      isKept: true,
      isCurrent: !this.needsReply,
    };
  }
}

/** A unit as it is written, with other tags. */
export function spell({ tokens, tags: own }: Unit, tags: readonly Tag[], textOf: (inner: Unit) => string): string {
  const written = tokens.map((token) => {
    if (typeof token === 'string') return token;
    const tag = tags[token.index];
    if (token.isOpen || !tag) return tag?.open ?? '';
    return (tag === own[token.index] ? undefined : tag.fullClose) ?? join(tag.close, textOf);
  });
  return written.join('');
}

function placeholdersIn(text: string): number[] {
  return [...new Set(Array.from(text.matchAll(PLACEHOLDER), (match) => Number(match[3]) - 1))];
}

function orderOf(indexes: readonly (number | undefined)[], { tags }: Unit): number[] | undefined {
  const order = indexes.filter((index): index is number => index !== undefined && index < tags.length);
  return order.every((index, at) => index > (order[at - 1] ?? -1)) ? undefined : order;
}
