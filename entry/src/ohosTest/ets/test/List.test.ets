import bitmapTest from './Bitmap.test';
import editsTest from './Edits.test';
import galleryTest from './Gallery.test';
import gesturesTest from './Gestures.test';
import inspectorTest from './Inspector.test';
import mapViewTest from './MapView.test';
import peopleTest from './People.test';
import planTest from './Plan.test';
import pointsTest from './Points.test';
import projectsTest from './Projects.test';
import screensTest from './Screens.test';
import settingsTest from './Settings.test';
import sliderTest from './Slider.test';
import togetherTest from './Together.test';

export default function testsuite(): void {
  peopleTest();
  projectsTest();
  planTest();
  pointsTest();
  editsTest();
  settingsTest();
  togetherTest();
  galleryTest();
  screensTest();
  sliderTest();
  gesturesTest();
  bitmapTest();
  mapViewTest();
  inspectorTest();
}
