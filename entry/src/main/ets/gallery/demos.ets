export interface Demo {
  name: string;
  title: Resource;
  summary: Resource;
  icon: Resource;
}

export const PEOPLE: Demo = {
  name: 'people',
  title: $r('app.string.people_title'),
  summary: $r('app.string.gallery_people_summary'),
  icon: $r('app.media.ic_person')
};

export const GESTURE_DEMOS: Demo[] = [
  {
    name: 'drag',
    title: $r('app.string.gallery_drag'),
    summary: $r('app.string.gallery_drag_summary'),
    icon: $r('app.media.gallery_drag')
  },
  {
    name: 'pinch',
    title: $r('app.string.gallery_pinch'),
    summary: $r('app.string.gallery_pinch_summary'),
    icon: $r('app.media.gallery_pinch')
  },
  {
    name: 'taps',
    title: $r('app.string.gallery_taps'),
    summary: $r('app.string.gallery_taps_summary'),
    icon: $r('app.media.gallery_taps')
  },
  {
    name: 'slide',
    title: $r('app.string.gallery_slide'),
    summary: $r('app.string.gallery_slide_summary'),
    icon: $r('app.media.gallery_slide')
  }
];

export const VALUE_DEMOS: Demo[] = [
  {
    name: 'slider',
    title: $r('app.string.gallery_slider'),
    summary: $r('app.string.gallery_slider_summary'),
    icon: $r('app.media.gallery_slider')
  },
  {
    name: 'bitmap',
    title: $r('app.string.gallery_bitmap'),
    summary: $r('app.string.gallery_bitmap_summary'),
    icon: $r('app.media.ic_picture')
  },
  {
    name: 'map',
    title: $r('app.string.gallery_map'),
    summary: $r('app.string.gallery_map_summary'),
    icon: $r('app.media.gallery_map')
  }
];
