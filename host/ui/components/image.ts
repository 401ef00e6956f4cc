import { UnsupportedError } from '../../kits/strict';
import { css, stored } from '../attributes/helpers';
import { type Attributes, ElementNode, type UiNode } from '../node';
import { choice, color, text } from '../values';

const SVG = 'data:image/svg+xml;base64,';

/** `fillColor` repaints an SVG's fills, and leaves its strokes as they are. */
function repaint(svg: string, fill: string): string {
  const style = `<style>:not([fill="none"]) { fill: ${fill} }</style>`;
  return SVG + btoa(atob(svg.slice(SVG.length)).replace('</svg>', `${style}</svg>`));
}

export class Image extends ElementNode {
  static override attributes: Attributes = {
    ...stored('fillColor'),
    objectFit: css('object-fit', choice({ Cover: 'cover', Contain: 'contain', Fill: 'fill', None: 'none' })),
  };

  declare readonly element: HTMLImageElement;

  constructor(name: string, parent: UiNode) {
    super(name, parent, 'img');
    this.element.draggable = false;
  }

  override update(source: unknown): void {
    const url = text(source);
    if (!url.startsWith('data:')) throw new UnsupportedError('An Image source other than a media resource');
    const fill = this.value('fillColor');
    this.element.src = fill !== undefined && url.startsWith(SVG) ? repaint(url, color(fill)) : url;
  }
}

export class LoadingProgress extends ElementNode {
  static override attributes: Attributes = { color: css('color', color) };
}
