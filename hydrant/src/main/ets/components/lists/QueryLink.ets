import { LiveQuery, watchQuery } from '../../core/account/LiveQuery';
import { followAppLanguage } from '../../platform/followAppLanguage';
import { Presence } from './Presence';

/**
 * Hands a query from a V1 or V2 component to the frame that draws it. On API 12, neither kind of state may cross into
 * the other kind of component, but a plain object like this one may. So one frame serves both.
 */
export class QueryLink {
  private held: LiveQuery | undefined = undefined;
  private readonly presence: Presence = new Presence(false);
  private onChange: (() => void) | undefined = undefined;
  private unwatch: (() => void) | undefined = undefined;

  query(): LiveQuery {
    if (this.held === undefined) {
      throw new Error('A PagedList or QueryView needs its `query`');
    }
    return this.held;
  }

  use(query: LiveQuery): void {
    if (query !== this.held) {
      this.held = query;
      this.presence.hold(query);
      this.watch();
    }
  }

  /** Starts the query, and calls `onChange` now and after each of its changes. */
  appear(onChange: () => void): void {
    followAppLanguage();
    this.onChange = onChange;
    this.presence.appear();
    this.watch();
  }

  disappear(): void {
    this.onChange = undefined;
    this.watch();
    this.presence.disappear();
  }

  setVisible(visible: boolean): void {
    this.presence.setVisible(visible);
  }

  private watch(): void {
    this.unwatch?.();
    this.unwatch = this.onChange === undefined ? undefined : watchQuery(this.query(), this.onChange);
    this.onChange?.();
  }
}
