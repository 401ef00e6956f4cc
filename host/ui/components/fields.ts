import { FONT_ATTRIBUTES } from '../attributes/font';
import { css, stored } from '../attributes/helpers';
import { addBuiltInTap } from '../input/index';
import { type Attributes, ElementNode, type UiNode } from '../node';
import { choice, color, onlyOptions, text } from '../values';

const inputType = choice({
  Normal: 'text',
  Email: 'text',
  URL: 'text',
  Password: 'password',
  NEW_PASSWORD: 'password',
});

export abstract class Field extends ElementNode {
  static override attributes: Attributes<Field> = {
    ...FONT_ATTRIBUTES,
    ...stored('onChange', 'onSubmit', 'onFocus', 'onBlur', 'enterKeyType'),
    placeholderColor: css('--placeholder', color),
    maxLength: (node, limit: number) => void (node.element.maxLength = limit),
    type: (node, type) => node.element.setAttribute('type', inputType(type)),
  };

  declare readonly element: HTMLInputElement;

  constructor(name: string, parent: UiNode, tag: 'input' | 'textarea' = 'input') {
    super(name, parent, tag);
    this.element.spellcheck = false;
    this.element.addEventListener('input', () => this.emit('onChange', this.element.value));
    this.element.addEventListener('focus', () => this.emit('onFocus'));
    this.element.addEventListener('blur', () => this.disposed || this.emit('onBlur'));
    this.element.addEventListener('keydown', ({ key, isComposing }) => {
      if (key !== 'Enter' || isComposing || tag === 'textarea') return;
      this.emit('onSubmit', name === 'Search' ? this.element.value : (this.value('enterKeyType') ?? 'Done'));
    });
  }

  /** As on the device, text that the app sets is reported through onChange too. */
  override update(options: Record<string, unknown> = {}): void {
    const key = this.name === 'Search' ? 'value' : 'text';
    onlyOptions(this.name, options, [key, 'placeholder']);
    this.element.placeholder = text(options.placeholder);
    if (options[key] === undefined || text(options[key]) === this.element.value) return;
    this.element.value = text(options[key]);
    requestAnimationFrame(() => this.disposed || this.emit('onChange', this.element.value));
  }

  protected override fillsByDefault(axis: 'x' | 'y'): boolean {
    return axis === 'x';
  }
}

export class TextInput extends Field {}

export class Search extends Field {}

export class TextArea extends Field {
  constructor(name: string, parent: UiNode) {
    super(name, parent, 'textarea');
  }
}

export class Toggle extends ElementNode {
  static override attributes: Attributes = { ...stored('onChange'), selectedColor: css('--accent', color) };

  constructor(name: string, parent: UiNode) {
    super(name, parent);
    this.element.role = 'switch';
    addBuiltInTap(this, () => {
      const isOn = this.element.ariaChecked !== 'true';
      this.element.ariaChecked = String(isOn);
      this.emit('onChange', isOn);
    });
  }

  override update(options: { type: string; isOn?: boolean }): void {
    choice({ Switch: '' })(options.type);
    this.element.ariaChecked = String(options.isOn ?? false);
  }
}
