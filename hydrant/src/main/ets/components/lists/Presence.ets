import { LiveOutbox } from '../../core/account/LiveOutbox';
import { LiveQuery } from '../../core/account/LiveQuery';

/** What a page starts and stops. */
export type Started = LiveQuery | LiveOutbox;

/** The platform says nothing to a component that is built out of sight. After this long, silence means that. */
const FIRST_SIGHT_MS = 1000;

/** Two components may show one query. It pauses when neither is on the screen, and stops when both have gone. */
const presences = new Map<Started, Presence[]>();

/** One component's say in whether a query runs. */
export class Presence {
  private held: Started | undefined = undefined;
  private present: boolean = false;
  private visible: boolean;
  private firstSight: number | undefined = undefined;

  /** With `visible`, the component counts as on the screen until it hears otherwise. */
  constructor(visible: boolean) {
    this.visible = visible;
  }

  hold(started: Started): void {
    if (this.present) {
      this.release();
    }
    this.held = started;
    if (this.present) {
      this.claim();
    }
  }

  appear(): void {
    if (!this.present) {
      this.present = true;
      this.firstSight = setTimeout(() => this.setVisible(this.visible), FIRST_SIGHT_MS);
      this.claim();
    }
  }

  disappear(): void {
    if (this.present) {
      this.present = false;
      this.endWait();
      this.release();
    }
  }

  setVisible(visible: boolean): void {
    this.visible = visible;
    this.endWait();
    if (this.present) {
      this.pauseIfUnseen();
    }
  }

  private endWait(): void {
    if (this.firstSight !== undefined) {
      clearTimeout(this.firstSight);
      this.firstSight = undefined;
    }
  }

  private claim(): void {
    if (this.held !== undefined) {
      presences.set(this.held, this.all().concat([this]));
      this.held.start();
      this.pauseIfUnseen();
    }
  }

  private release(): void {
    if (this.held === undefined) {
      return;
    }
    const others = this.all().filter((each: Presence) => each !== this);
    if (others.length === 0) {
      presences.delete(this.held);
      this.held.stop();
    } else {
      presences.set(this.held, others);
      this.pauseIfUnseen();
    }
  }

  private all(): Presence[] {
    return this.held === undefined ? [] : presences.get(this.held) ?? [];
  }

  private pauseIfUnseen(): void {
    if (!(this.held instanceof LiveQuery)) {
      return;
    }
    if (this.all().some((each: Presence) => each.visible || each.firstSight !== undefined)) {
      this.held.resume();
    } else {
      this.held.pause();
    }
  }
}
