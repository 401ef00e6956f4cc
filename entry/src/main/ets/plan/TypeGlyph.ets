import { DrainPointType } from './DrainPoint';

// Each type has a shape as well as a colour, for sunlight and for colour blindness.
const COLORS: Map<DrainPointType, string> = new Map([
  [DrainPointType.RoundSurface, '#0A59F7'],
  [DrainPointType.SquareSurface, '#1E9E6A'],
  [DrainPointType.Channel, '#8E4FE0'],
  [DrainPointType.Parapet, '#ED6F21']
]);

@ComponentV2
export struct TypeGlyph {
  @Param @Require type: DrainPointType;
  @Param side: number = 22;

  /** A square that stands on its corner looks larger. */
  private share(): number {
    return this.type === DrainPointType.Parapet ? 0.85 : 1;
  }

  build() {
    Stack()
      .width(this.side * this.share())
      .height(this.side * (this.type === DrainPointType.Channel ? 0.6 : this.share()))
      .borderRadius(this.type === DrainPointType.RoundSurface ? this.side / 2 : this.side / 5)
      .border({ width: this.side / 11, color: Color.White })
      .rotate({ angle: this.type === DrainPointType.Parapet ? 45 : 0 })
      .backgroundColor(COLORS.get(this.type))
  }
}
