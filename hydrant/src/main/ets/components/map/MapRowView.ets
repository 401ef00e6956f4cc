import { isContainer, Kind } from './MapNode';
import { MapRow } from './MapTree';

const INDENT_VP = 16;
/** Deeper rows would have no room left for their text. */
const DEEPEST_INDENT = 8;

function colorOf(kind: Kind): Resource {
  switch (kind) {
    case 'string':
      return $r('app.color.hydrant_string');
    case 'number':
    case 'date':
      return $r('app.color.hydrant_accent');
    case 'boolean':
      return $r('app.color.hydrant_boolean');
    default:
      return $r('app.color.hydrant_text_secondary');
  }
}

@ComponentV2
export struct GlyphButton {
  @Param @Require glyph: Resource;
  @Param @Require label: Resource;

  build() {
    Stack() {
      Image(this.glyph).width(18).height(18).fillColor($r('app.color.hydrant_text_secondary')).draggable(false)
    }
    .width(40)
    .height(40)
    .accessibilityGroup(true)
    .accessibilityText(this.label)
  }
}

@ComponentV2
export struct MapRowView {
  @Param @Require row: MapRow;
  @Param editable: boolean = false;
  @Event onToggle: () => void;
  @Event onEdit: () => void;
  @Event onAdd: () => void;

  build() {
    Row({ space: 6 }) {
      Stack() {
        if (this.folds()) {
          Image($r('app.media.hydrant_chevron'))
            .size({ width: 14, height: 14 })
            .fillColor($r('app.color.hydrant_text_secondary'))
            .rotate({ angle: this.row.open ? 90 : 0 })
            .draggable(false)
        }
      }
      .width(14)

      Text(this.row.node.key)
        .fontSize(15)
        .fontWeight(FontWeight.Medium)
        .fontColor($r('app.color.hydrant_text'))
        .constraintSize({ maxWidth: '50%' })
        .maxLines(this.row.open ? 8 : 1)
        .textOverflow({ overflow: TextOverflow.Ellipsis })
      Text(this.row.node.display(this.row.open))
        .id(`map_value${this.row.node.pointer}`)
        .fontSize(15)
        .fontColor(colorOf(this.row.node.kind))
        .maxLines(this.row.open ? 1000 : 1)
        .textOverflow({ overflow: TextOverflow.Ellipsis })
        .wordBreak(WordBreak.BREAK_ALL)
        .layoutWeight(1)
        .padding({ left: 2, top: 10, bottom: 10 })
      if (this.editable) {
        if (this.folds()) {
          GlyphButton({ glyph: $r('app.media.hydrant_add'), label: $r('app.string.hydrant_add') })
            .id(`map_add${this.row.node.pointer}`)
            .onClick(() => this.onAdd())
        }
        GlyphButton({ glyph: $r('app.media.hydrant_edit'), label: $r('app.string.hydrant_edit') })
          .id(`map_edit${this.row.node.pointer}`)
          .onClick(() => this.onEdit())
      }
    }
    .id(`map_row${this.row.node.pointer}`)
    .width('100%')
    .padding({ left: Math.max(0, Math.min(this.row.node.depth, DEEPEST_INDENT)) * INDENT_VP })
    .accessibilityDescription(this.hint())
    .onClick(() => this.editable && !this.folds() ? this.onEdit() : this.onToggle())
  }

  private folds(): boolean {
    return isContainer(this.row.node.kind);
  }

  private hint(): Resource {
    if (this.editable && !this.folds()) {
      return $r('app.string.hydrant_edit');
    }
    return this.row.open ? $r('app.string.hydrant_fold') : $r('app.string.hydrant_unfold');
  }
}
