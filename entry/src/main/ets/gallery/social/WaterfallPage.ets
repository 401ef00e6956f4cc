import { classOf, ListQuery, PagedLayout, PagedList } from 'hydrant';
import { Chip } from '../../common/Chip';
import { Photo } from './models';
import { account } from './social';

/** The least width of a column, in vp. */
const COLUMN_WIDTH = 150;

@Component
struct PhotoTile {
  @ObjectLink photo: Photo;
  square: boolean = false;

  build() {
    Column() {
      Row().width('100%').aspectRatio(this.square ? 1 : this.photo.ratio).backgroundColor(this.photo.color)
      Text(this.photo.title).width('100%').padding(10).fontSize(14).fontColor($r('app.color.text')).maxLines(1)
    }
    .id(`photo_${this.photo.id}`)
    .borderRadius(16)
    .clip(true)
    .backgroundColor($r('app.color.card'))
    .accessibilityGroup(true)
  }
}

@Component
export struct WaterfallPage {
  @State private photos: ListQuery<Photo> =
    new ListQuery(account, '/photos', classOf(Photo), { pageSize: 20, feed: true });
  @State private layout: PagedLayout = 'waterfall';
  @State private columns: number = 2;

  @Builder
  private tile(photo: Photo) {
    PhotoTile({ photo: photo, square: this.layout === 'grid' })
  }

  @Builder
  private header() {
    Row({ space: 8 }) {
      Chip({ label: $r('app.string.gallery_waterfall'), chosen: this.layout === 'waterfall' })
        .id('photos_waterfall')
        .onClick(() => this.layout = 'waterfall')
      Chip({ label: $r('app.string.gallery_grid'), chosen: this.layout === 'grid' })
        .id('photos_grid')
        .onClick(() => this.layout = 'grid')
    }
    .width('100%')
  }

  build() {
    PagedList({
      query: this.photos,
      layout: this.layout,
      columns: this.columns,
      space: 8,
      header: () => { this.header() },
      row: (photo: Photo) => { this.tile(photo) }
    })
      .layoutWeight(1)
      .onSizeChange((before: SizeOptions, now: SizeOptions) => {
        this.columns = Math.max(1, Math.floor((now.width as number) / COLUMN_WIDTH));
      })
  }
}
