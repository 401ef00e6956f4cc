export interface Demo {
  name: string;
  title: Resource;
  summary: Resource;
  icon: Resource;
  /** Under `ets/`. Each has a copy under `resources/rawfile/source/`, which a test keeps true. */
  files: string[];
}

export const PEOPLE: Demo = {
  name: 'people',
  title: $r('app.string.people_title'),
  summary: $r('app.string.gallery_people_summary'),
  icon: $r('app.media.ic_person'),
  files: [
    'people/PeoplePage.ets', 'people/PersonV1.ets', 'people/PersonRowV1.ets', 'people/PersonV2.ets',
    'people/PeopleListV2.ets'
  ]
};

export const LIVE: Demo = {
  name: 'live',
  title: $r('app.string.gallery_live'),
  summary: $r('app.string.gallery_live_summary'),
  icon: $r('app.media.gallery_live'),
  files: ['gallery/LiveDemo.ets', 'gallery/DemoServer.ets', 'points/DrainPoint.ets']
};

export const SCREEN_DEMOS: Demo[] = [
  {
    name: 'feed',
    title: $r('app.string.gallery_feed'),
    summary: $r('app.string.gallery_feed_summary'),
    icon: $r('app.media.gallery_heart'),
    files: ['gallery/social/FeedPage.ets', 'gallery/social/PostCard.ets', 'gallery/social/models.ets']
  },
  {
    name: 'waterfall',
    title: $r('app.string.gallery_waterfall'),
    summary: $r('app.string.gallery_waterfall_summary'),
    icon: $r('app.media.gallery_waterfall'),
    files: ['gallery/social/WaterfallPage.ets', 'gallery/social/models.ets']
  },
  {
    name: 'form',
    title: $r('app.string.gallery_form'),
    summary: $r('app.string.gallery_form_summary'),
    icon: $r('app.media.ic_edit'),
    files: ['gallery/social/FormPage.ets', 'gallery/social/models.ets']
  },
  {
    name: 'chat',
    title: $r('app.string.gallery_chat'),
    summary: $r('app.string.gallery_chat_summary'),
    icon: $r('app.media.gallery_chat'),
    files: ['gallery/social/ChatPage.ets', 'gallery/social/models.ets']
  }
];

export const GESTURE_DEMOS: Demo[] = [
  {
    name: 'drag',
    title: $r('app.string.gallery_drag'),
    summary: $r('app.string.gallery_drag_summary'),
    icon: $r('app.media.gallery_drag'),
    files: ['gallery/DragDemo.ets']
  },
  {
    name: 'pinch',
    title: $r('app.string.gallery_pinch'),
    summary: $r('app.string.gallery_pinch_summary'),
    icon: $r('app.media.gallery_pinch'),
    files: ['gallery/PinchDemo.ets']
  },
  {
    name: 'taps',
    title: $r('app.string.gallery_taps'),
    summary: $r('app.string.gallery_taps_summary'),
    icon: $r('app.media.gallery_taps'),
    files: ['gallery/TapsDemo.ets']
  },
  {
    name: 'slide',
    title: $r('app.string.gallery_slide'),
    summary: $r('app.string.gallery_slide_summary'),
    icon: $r('app.media.gallery_slide'),
    files: ['gallery/SlideDemo.ets']
  }
];

export const VALUE_DEMOS: Demo[] = [
  {
    name: 'slider',
    title: $r('app.string.gallery_slider'),
    summary: $r('app.string.gallery_slider_summary'),
    icon: $r('app.media.gallery_slider'),
    files: ['gallery/SliderDemo.ets']
  },
  {
    name: 'bitmap',
    title: $r('app.string.gallery_bitmap'),
    summary: $r('app.string.gallery_bitmap_summary'),
    icon: $r('app.media.ic_picture'),
    files: ['gallery/BitmapDemo.ets']
  },
  {
    name: 'map',
    title: $r('app.string.gallery_map'),
    summary: $r('app.string.gallery_map_summary'),
    icon: $r('app.media.gallery_map'),
    files: ['gallery/MapDemo.ets', 'gallery/PasteForm.ets']
  }
];
