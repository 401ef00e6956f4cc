import { BitmapView, EditProblem } from 'hydrant';

const SIDE = 512;

/** The user's picture beside the colleague's, in the columns of a comparison. */
@ComponentV2
export struct BothPictures {
  @Param @Once @Require problem: EditProblem;
  @Local private mine: Uint8Array | undefined = undefined;
  @Local private theirs: Uint8Array | undefined = undefined;
  @Local private loading: boolean = true;

  aboutToAppear(): void {
    this.load().catch((error: Error) => console.error(`A picture could not be read: ${error.message}`));
  }

  private async load(): Promise<void> {
    try {
      this.mine = await this.problem.myBytes();
      this.theirs = await this.problem.theirBytes();
    } finally {
      this.loading = false;
    }
  }

  @Builder
  private placeholder() {
    if (this.loading) {
      LoadingProgress().size({ width: 24, height: 24 }).color($r('app.color.text_secondary'))
    } else {
      Text($r('app.string.edits_no_picture')).fontSize(13).fontColor($r('app.color.text_secondary'))
    }
  }

  build() {
    Row({ space: 12 }) {
      Row().layoutWeight(2)
      Stack() {
        if (this.mine) {
          BitmapView({ bytes: this.mine, maxSize: SIDE, label: $r('app.string.edits_mine') }).id('picture_mine')
        } else {
          this.placeholder()
        }
      }
      .layoutWeight(3)
      .height('100%')

      Stack() {
        if (this.theirs) {
          BitmapView({ bytes: this.theirs, maxSize: SIDE, label: $r('app.string.edits_theirs') }).id('picture_theirs')
        } else {
          this.placeholder()
        }
      }
      .layoutWeight(3)
      .height('100%')
    }
    .width('100%')
    .height(112)
  }
}
