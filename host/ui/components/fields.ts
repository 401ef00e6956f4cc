import { FONT_ATTRIBUTES } from '../attributes/font';
import { css, stored } from '../attributes/helpers';
import { addBuiltInTap } from '../input/index';
import { type Attributes, ElementNode, type UiNode } from '../node';
import { choice, color, text } from '../values';

const inputType = choice({
  Normal: 'text',
  Number: 'tel',
  Email: 'text',
  URL: 'text',
  USER_NAME: 'text',
  Password: 'password',
  NEW_PASSWORD: 'password',
});

export abstract class Field extends ElementNode {
  static override options = ['text', 'placeholder'];
  static override attributes: Attributes<Field> = {
    ...FONT_ATTRIBUTES,
    ...stored('onChange', 'onSubmit', 'onFocus', 'onBlur', 'onEditChange', 'enterKeyType'),
    placeholderColor: css('--placeholder', color),
    maxLength: (node, limit: number) => void (node.element.maxLength = limit),
    type: (node, type) => node.element.setAttribute('type', inputType(type)),
  };

  declare readonly element: HTMLInputElement;

  constructor(name: string, parent: UiNode, tag: 'input' | 'textarea' = 'input') {
    super(name, parent, tag);
    this.element.spellcheck = false;
    this.element.addEventListener('input', () => {
      // InputType.Number takes the digits 0 to 9, and drops all else.
      if (this.element.type === 'tel') this.element.value = this.element.value.replace(/\D/g, '');
      this.emit('onChange', this.element.value);
    });
    this.element.addEventListener('focus', () => this.reportFocus(true));
    this.element.addEventListener('blur', () => this.disposed || this.reportFocus(false));
    this.element.addEventListener('keydown', ({ key, isComposing }) => {
      if (key === 'Enter' && !isComposing && tag === 'input') this.submit();
    });
  }

  /** As on the device, text that the app sets is reported through onChange too. */
  override update(options: Record<string, unknown> = {}): void {
    const key = this.name === 'Search' ? 'value' : 'text';
    this.element.placeholder = text(options.placeholder);
    if (options[key] === undefined || text(options[key]) === this.element.value) return;
    this.element.value = text(options[key]);
    requestAnimationFrame(() => this.disposed || this.emit('onChange', this.element.value));
  }

  protected override fillsByDefault(axis: 'x' | 'y'): boolean {
    return axis === 'x';
  }

  private reportFocus(focused: boolean): void {
    this.emit(focused ? 'onFocus' : 'onBlur');
    this.emit('onEditChange', focused);
  }

  /** Enter ends the editing, unless the app asks to go on. */
  private submit(): void {
    let goesOn = false;
    const event = { text: this.element.value, keepEditableState: () => void (goesOn = true) };
    this.emit('onSubmit', this.name === 'Search' ? event.text : this.value('enterKeyType') ?? 'Done', event);
    if (!goesOn) this.element.blur();
  }
}

export class TextInput extends Field {}

export class Search extends Field {
  static override options = ['value', 'placeholder'];
}

export class TextArea extends Field {
  constructor(name: string, parent: UiNode) {
    super(name, parent, 'textarea');
  }
}

export class Toggle extends ElementNode {
  static override options = ['type', 'isOn'];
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
