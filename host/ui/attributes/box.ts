// Size, position and decoration.
import { onlyOptions, UnsupportedError } from '../../kits/strict';
import type { Attributes, ElementNode } from '../node';
import { choice, color, length, sides } from '../values';
import { checkVisibleAreas } from '../visibleArea';
import { css } from './helpers';

type Options = Record<string, unknown>;

export const itemAlign = choice({
  Start: 'flex-start',
  Top: 'flex-start',
  Center: 'center',
  End: 'flex-end',
  Bottom: 'flex-end',
  Stretch: 'stretch',
});
export const alignment = choice({
  TopStart: 'start start',
  Top: 'start center',
  TopEnd: 'start end',
  Start: 'center start',
  Center: 'center center',
  End: 'center end',
  BottomStart: 'end start',
  Bottom: 'end center',
  BottomEnd: 'end end',
});
const lineStyle = choice({ Solid: 'solid', Dashed: 'dashed', Dotted: 'dotted' });
const CORNERS = ['topLeft', 'topRight', 'bottomRight', 'bottomLeft'];

function size(property: 'width' | 'height'): (node: ElementNode, value: unknown) => void {
  return ({ element }, value) => {
    element.style[property] = length(value);
    element.classList.toggle(`has-${property}`, value !== undefined);
  };
}

/** An attribute whose options are other attributes. */
function grouped(name: string, parts: Record<string, string>): (node: ElementNode, options?: Options) => void {
  return (node, options = {}) => {
    onlyOptions(name, options, Object.keys(parts));
    for (const [key, value] of Object.entries(options)) BOX_ATTRIBUTES[parts[key]](node, value);
  };
}

/** `translate`, `offset` and `markAnchor` share one CSS property. */
function shift(node: ElementNode): void {
  const of = (name: string, axis: string): string => length(node.value<Options>(name)?.[axis] ?? 0);
  const along = (axis: string): string =>
    `calc(${of('translate', axis)} + ${of('offset', axis)} - ${of('markAnchor', axis)})`;
  node.element.style.translate = `${along('x')} ${along('y')}`;
}

export const BOX_ATTRIBUTES: Attributes = {
  width: size('width'),
  height: size('height'),
  size: grouped('size', { width: 'width', height: 'height' }),
  constraintSize: ({ element: { style } }, limits: Options) => {
    for (const [key, value] of Object.entries(limits)) Reflect.set(style, key, length(value));
  },
  aspectRatio: css('aspect-ratio'),
  layoutWeight: ({ element }, weight: number) => {
    element.style.flex = weight > 0 ? `${weight} 1 0` : '';
    element.classList.toggle('weighted', weight > 0);
  },
  flexShrink: css('flex-shrink'),
  alignSelf: css('align-self', itemAlign),
  padding: css('padding', (value) => sides(value, length, '0')),
  margin: css('margin', (value) => sides(value, length, '0')),
  position: ({ element: { style } }, at: Options = {}) => {
    onlyOptions('a position', at, ['x', 'y']);
    Object.assign(style, { position: 'absolute', left: length(at.x ?? 0), top: length(at.y ?? 0) });
  },
  translate: shift,
  offset: shift,
  markAnchor: shift,
  scale: ({ element: { style } }, by: Options) => {
    style.scale = `${by.x ?? 1} ${by.y ?? 1}`;
    style.transformOrigin = `${length(by.centerX ?? '50%')} ${length(by.centerY ?? '50%')}`;
  },
  rotate: css('rotate', (by: Options) => {
    onlyOptions('rotate', by, ['angle']);
    return `${by.angle}deg`;
  }),
  zIndex: css('z-index'),
  shadow: css('box-shadow', (shadow: Options) => {
    if (typeof shadow !== 'object') throw new UnsupportedError('A ShadowStyle');
    onlyOptions('shadow', shadow, ['radius', 'color', 'offsetX', 'offsetY']);
    // These numbers are px.
    const sizes = [shadow.offsetX, shadow.offsetY, shadow.radius].map((px) => length(`${px ?? 0}px`));
    return `${sizes.join(' ')} ${color(shadow.color ?? 'black')}`;
  }),
  opacity: css('opacity'),
  clip: css('overflow', (clips: boolean) => (clips ? 'clip' : 'visible')),
  visibility: ({ element }, visibility) => {
    element.hidden = visibility === 'None';
    element.style.visibility = visibility === 'Hidden' ? 'hidden' : '';
    checkVisibleAreas();
  },
  backgroundColor: css('background-color', color),
  borderRadius: css('border-radius', (value) => sides(value, length, '0', CORNERS)),
  borderWidth: css('border-width', (value) => sides(value, length, '0')),
  borderColor: css('border-color', (value) => sides(value, color, 'black')),
  borderStyle: css('border-style', (value) => sides(value, lineStyle, 'solid')),
  border: grouped('border', {
    width: 'borderWidth',
    color: 'borderColor',
    radius: 'borderRadius',
    style: 'borderStyle',
  }),
};
