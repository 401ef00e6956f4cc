import { util } from '@kit.ArkTS';
import { Bitmap, BitmapView, BytesQueryV2, classOf, ListQueryV2 } from 'hydrant';
import { Card } from '../common/Card';
import { errorMessage } from '../common/messages';
import { Notice } from '../common/Notice';
import { saveFile } from '../common/pickers';
import { contextOf, textOf } from '../common/resources';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { Failed, Loading } from '../common/states';
import { TitleBar } from '../common/TitleBar';
import { attempt } from '../common/toast';
import { PlanProject } from '../plan/PlanProject';
import { PlanShape } from '../plan/PlanShape';
import { DrainPoint } from '../points/DrainPoint';
import { pointsPath } from '../points/PointEditor';
import { PlanKind } from '../projects/Project';
import { session } from '../session/Session';
import { drawPlan } from './drawPlan';
import { fileName } from './fileName';
import { pointsTable } from './pointsTable';

/** Such as `2026-03-09 14:05`, which reads the same in both languages. */
function timeText(milliseconds: number): string {
  const local = new Date(milliseconds - new Date(milliseconds).getTimezoneOffset() * 60000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}

/** Saves a project's plan and its table. Both are made from what the device holds, unsent edits included. */
@ComponentV2
export struct ExportPage {
  @Param @Once @Require project: PlanProject;
  @Local private points: ListQueryV2<DrainPoint> =
    new ListQueryV2(session, pointsPath(this.project.id), classOf(DrainPoint), { keepIfGone: true });
  @Local private picture: BytesQueryV2 =
    new BytesQueryV2(session, `/projects/${this.project.id}/plan`, { keepIfGone: true });
  @Local private preview: Bitmap | undefined = undefined;
  @Local private saving: boolean = false;
  /** The extensions of the files that have been saved. */
  @Local private saved: string[] = [];
  /** Counts previews, so that a slow one cannot replace a later one, or outlive the page. */
  private turn: number = 0;

  aboutToAppear(): void {
    this.points.start();
    if (this.project.plan.kind === PlanKind.Image) {
      this.picture.start();
    }
    this.showPreview();
  }

  aboutToDisappear(): void {
    this.points.stop();
    this.picture.stop();
    this.turn++;
    this.preview?.release();
  }

  @Monitor('points.data', 'picture.data')
  showPreview(): void {
    const turn = ++this.turn;
    attempt(this.getUIContext(), async () => {
      const drawn = await this.draw();
      if (turn === this.turn) {
        this.preview?.release();
        this.preview = drawn;
      } else {
        drawn.release();
      }
    });
  }

  private async draw(): Promise<Bitmap> {
    const bytes = this.picture.data;
    const picture = bytes ? await Bitmap.decode(bytes) : undefined;
    try {
      return drawPlan({
        title: this.project.title,
        shape: new PlanShape(this.project.plan, bytes, picture),
        picture: picture,
        points: this.points.data,
        text: (label: Resource) => textOf(contextOf(this.getUIContext()), label)
      });
    } finally {
      picture?.release();
    }
  }

  private async png(): Promise<Uint8Array> {
    const drawn = await this.draw();
    try {
      return await drawn.encode(contextOf(this.getUIContext()), 'png');
    } finally {
      drawn.release();
    }
  }

  private async save(extension: string): Promise<void> {
    this.saving = true;
    await attempt(this.getUIContext(), async () => {
      const bytes = extension === 'png' ? await this.png() :
        new util.TextEncoder().encodeInto(pointsTable(this.points.data));
      if (await saveFile(contextOf(this.getUIContext()), fileName(this.project.title, extension), bytes)) {
        this.saved = [...this.saved, extension];
      }
    });
    this.saving = false;
  }

  @Builder
  private button(extension: string, label: Resource) {
    Row({ space: 12 }) {
      Button(label).id(`export_${extension}`).layoutWeight(1).enabled(!this.saving).onClick(() => this.save(extension))
      if (this.saved.includes(extension)) {
        Text($r('app.string.sync_saved'))
          .id(`export_${extension}_saved`)
          .fontSize(14)
          .fontColor($r('app.color.success'))
      }
    }
    .width('100%')
  }

  @Builder
  private cards() {
    if (this.points.status === 'error') {
      Notice({ message: $r('app.string.export_incomplete'), warning: true }).id('export_incomplete')
    } else if (this.points.error !== undefined) {
      Notice({
        message: $r('app.string.export_age', this.points.error?.reason, timeText(this.points.updatedAt())),
        warning: true
      })
        .id('export_age')
    }
    if (this.points.data.some((point: DrainPoint) => point.version === 0)) {
      Notice({ message: $r('app.string.export_unconfirmed') }).id('export_unconfirmed')
    }
    Card({ heading: $r('app.string.export_table') }) {
      Text($r('app.string.export_table_hint', this.points.data.length))
        .id('export_rows')
        .fontSize(14)
        .fontColor($r('app.color.text_secondary'))
        .margin({ left: 4 })
      this.button('csv', $r('app.string.export_save_table'))
    }

    Card({ heading: $r('app.string.field_plan') }) {
      if (this.picture.status === 'error') {
        Notice({ message: $r('app.string.export_no_picture'), warning: true })
      }
      if (this.project.plan.kind === PlanKind.Blank || this.picture.status !== 'loading') {
        this.button('png', $r('app.string.export_save_plan'))
      }
      Stack() {
        if (this.preview) {
          BitmapView({ bitmap: this.preview, label: $r('app.string.field_plan') })
        }
      }
      .id('export_preview')
      .width('100%')
      .height(280)
    }
  }

  build() {
    NavDestination() {
      Column() {
        TitleBar({ title: $r('app.string.export_title'), subtitle: this.project.title, back: true })
        ScrollingColumn() {
          if (this.points.status === 'loading') {
            Loading()
          } else if (this.points.status === 'error' && this.points.data.length === 0) {
            Failed({ reason: errorMessage(this.points.error), retry: () => this.points.refetch() })
          } else {
            this.cards()
          }
        }
      }
      .size({ width: '100%', height: '100%' })
    }
    .hideTitleBar(true)
    .backgroundColor($r('app.color.page'))
  }
}
