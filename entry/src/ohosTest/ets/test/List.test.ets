import bitmapTest from './Bitmap.test';
import gesturesTest from './Gestures.test';
import mapViewTest from './MapView.test';
import sliderTest from './Slider.test';

export default function testsuite(): void {
  sliderTest();
  gesturesTest();
  bitmapTest();
  mapViewTest();
}
