import { BusyError } from "../base/errors.js";

/**
 * - `wanted`: somebody waits for it. These are the queue that `limits.queue` bounds.
 * - `late`: the same, but a slow photo held it up. Such cards come free all at once, and would fill that queue.
 * - `ahead`: nobody has asked for it yet.
 */
export type Lane = "wanted" | "late" | "ahead";

/** A card's place among those to be drawn. Its lane may change while it waits. */
export interface Ticket {
  lane: Lane;
}

/** Decides when a card that has all its photos goes to the renderer. */
export interface RenderSlots {
  /** Throws a `BusyError` if no further wanted card can be taken on. */
  checkRoom(): void;
  /** Rejects with a `BusyError` if the ticket's lane is full. */
  run<T>(ticket: Ticket, draw: () => Promise<T>): Promise<T>;
  /** Somebody now waits for a card that was being drawn ahead. */
  hurry(ticket: Ticket): void;
}

const MAX_LATE = 256;

export function createRenderSlots(capacity: number, queue: number): RenderSlots {
  /** The cards that the renderer has, by the lane that they started in. */
  const started: Record<Lane, number> = { wanted: 0, late: 0, ahead: 0 };
  const waiting = new Map<Ticket, (lane: Lane) => void>();

  function mayStart(lane: Lane): boolean {
    if (lane === "wanted") return true;
    if (lane === "late") return started.late < capacity;
    // Work done ahead leaves a worker, where there are several, to the cards that are waited for.
    const hasIdleWorker = started.wanted + started.late + started.ahead < capacity;
    return hasIdleWorker && started.ahead < Math.max(1, capacity - 1);
  }

  function startWaiting(): void {
    for (const [ticket, start] of waiting) {
      if (!mayStart(ticket.lane)) continue;
      waiting.delete(ticket);
      started[ticket.lane]++;
      start(ticket.lane);
    }
  }

  function checkRoom(lane: Lane): void {
    if (lane === "wanted") {
      if (started.wanted < capacity + queue) return;
      throw new BusyError(`Over ${queue} cards are waiting to be drawn (limits.queue)`);
    }
    const limit = lane === "late" ? MAX_LATE : queue;
    const inLane = [...waiting.keys()].filter((ticket) => ticket.lane === lane);
    const when = lane === "late" ? "after a slow photo" : "ahead";
    if (inLane.length >= limit && !mayStart(lane))
      throw new BusyError(`Over ${limit} cards are waiting to be drawn ${when}`);
  }

  return {
    checkRoom: () => checkRoom("wanted"),

    async run(ticket, draw) {
      checkRoom(ticket.lane);
      const lane = await new Promise<Lane>((start) => {
        waiting.set(ticket, start);
        startWaiting();
      });
      try {
        return await draw();
      } finally {
        started[lane]--;
        startWaiting();
      }
    },

    hurry(ticket) {
      if (ticket.lane === "ahead") ticket.lane = "wanted";
      startWaiting();
    },
  };
}
