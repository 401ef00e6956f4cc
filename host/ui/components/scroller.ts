import { onlyOptions, strictKit } from '../../kits/strict';
import { length } from '../values';

/** What a Scroller needs of the component that it moves. */
export interface Scrolled {
  element: HTMLElement;
  isAtEnd(): boolean;
  scrollEdge(toStart: boolean): void;
  scrollToIndex(index: number, align: string): void;
}

/** Not a field, because a V1 variable would wrap it in a Proxy. */
const BOUND = Symbol('bound');

/** It jumps, also where it is asked to glide. Before it is bound, it does nothing. */
export class Scroller {
  readonly [BOUND]: { to?: Scrolled } = {};

  constructor() {
    return strictKit('Scroller', this);
  }

  static bind(scroller: Scroller | undefined, to: Scrolled): void {
    if (scroller) scroller[BOUND].to = to;
  }

  currentOffset(): { xOffset: number; yOffset: number } | undefined {
    const element = this[BOUND].to?.element;
    return element && { xOffset: element.scrollLeft, yOffset: element.scrollTop };
  }

  scrollTo(options: { xOffset: unknown; yOffset: unknown }): void {
    onlyOptions('scrollTo', options, ['xOffset', 'yOffset', 'animation']);
    this[BOUND].to?.element.scrollTo(parseFloat(length(options.xOffset)), parseFloat(length(options.yOffset)));
  }

  scrollEdge(edge: string): void {
    this[BOUND].to?.scrollEdge(edge === 'Top' || edge === 'Start');
  }

  scrollToIndex(index: number, _smooth?: boolean, align = 'START'): void {
    this[BOUND].to?.scrollToIndex(index, align);
  }

  isAtEnd(): boolean | undefined {
    return this[BOUND].to?.isAtEnd();
  }
}
