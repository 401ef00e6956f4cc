import { MatchPattern, ON } from '@kit.TestKit';
import { afterEach, beforeEach, describe, expect, it } from '@ohos/hypium';
import { STREAM_URL } from '../../../main/ets/inspector/SampleWithStream';
import { SAMPLE_URL } from '../../../main/ets/sample/SampleTransport';
import { AppDriver } from './AppDriver';

const WAIT_MS = 10000;

export default function inspectorTest(): void {
  describe('Inspector', () => {
    const app = new AppDriver();

    const shows = async (text: string): Promise<boolean> =>
      Boolean(await app.driver.waitForComponent(ON.text(text, MatchPattern.CONTAINS), WAIT_MS));

    const chooseMethod = async (method: string): Promise<void> => {
      if (await app.text('inspector_method_name') !== method) {
        await app.tap('inspector_method');
        await (await app.driver.waitForComponent(ON.text(method), WAIT_MS)).click();
      }
    };

    // On a phone the form takes the response's place, and on a tablet it is beside the response.
    const toggleForm = async (): Promise<void> => {
      if (await app.has('inspector_form')) {
        await app.tap('inspector_form');
      }
    };

    const fillForm = async (id: string, text: string): Promise<void> => {
      await toggleForm();
      await app.type(id, text);
      await toggleForm();
    };

    beforeEach(async () => {
      await app.start('tab_inspector');
    });

    afterEach(async () => {
      if (await app.has('inspector_part_0')) {
        await app.tap('inspector_part_0');
      }
      await chooseMethod('GET');
      if (await app.text('inspector_url') !== `${SAMPLE_URL}/people`) {
        await app.type('inspector_url', `${SAMPLE_URL}/people`);
        await app.tap('inspector_send');
      }
    });

    it('sendsTheRequestThatItStartsWithAndShowsTheBodyTheHeadersAndTheAttempt', 0, async () => {
      await app.tap('inspector_send');
      expect(await app.settled('inspector_status', '200 OK')).assertEqual('200 OK');
      await app.tap('map_row/data');
      await app.tap('map_row/data/1');
      expect(await app.text('map_value/data/1/age')).assertEqual('21');
      await app.tap('inspector_part_1');
      expect(await app.text('inspector_header_content-type')).assertEqual('application/json; charset=utf-8');
      await app.tap('inspector_part_2');
      expect(await app.text('inspector_attempt_1')).assertEqual('200 OK');
      expect(await app.text('inspector_duration_1')).assertContain('s');
      expect(await app.has('inspector_attempt_2')).assertFalse();
    });

    it('previewsTheModelsForV2AndV1AndClosesWhenTheyAreCopied', 0, async () => {
      await app.tap('inspector_send');
      await app.tap('inspector_models');
      expect(await shows('@Trace age: number = 0;')).assertTrue();
      await app.tap('inspector_version_0');
      expect(await shows('export class PersonModel {')).assertTrue();
      expect(Boolean(await app.driver.findComponent(ON.text('@Trace', MatchPattern.CONTAINS)))).assertFalse();
      await app.tap('inspector_copy');
      await app.driver.delayMs(1000);
      expect(await app.has('inspector_code')).assertFalse();
    });

    it('sendsABodyAndShowsWhyTheServerRefusedIt', 0, async () => {
      await chooseMethod('POST');
      await app.type('inspector_url', `${SAMPLE_URL}/projects`);
      await fillForm('inspector_body', '{"title":"ab","description":"A flat roof"}');
      await app.tap('inspector_send');
      expect(await app.settled('inspector_status', '400 Bad Request')).assertEqual('400 Bad Request');
      await app.tap('map_row/details');
      await app.tap('map_row/details/0');
      expect(await app.text('map_value/details/0/property')).assertEqual('"title"');
    });

    it('showsTheEventsOfAStreamAsTheyComeUntilItIsStopped', 0, async () => {
      await app.type('inspector_url', STREAM_URL);
      await app.tap('inspector_send');
      expect(await app.text('inspector_event_2')).assertEqual('2 · reading · id 2');
      expect(await app.text('inspector_event_data_2')).assertContain('"mmPerHour":29');
      expect(await app.has('inspector_status')).assertFalse();
      await app.tap('inspector_cancel');
      expect(await app.has('inspector_status')).assertTrue();
      const measures = await app.text('inspector_measures');
      await app.driver.delayMs(900);
      expect(await app.text('inspector_measures')).assertEqual(measures);
      expect(await app.has('inspector_events')).assertTrue();
    });

    it('goesOnAfterASecondTapOnSend', 0, async () => {
      await app.type('inspector_url', STREAM_URL);
      const send = await app.at('inspector_send');
      await app.driver.doubleClick(send.x, send.y);
      await app.find('inspector_event_3');
      expect(await app.has('inspector_status')).assertFalse();
      await app.tap('inspector_cancel');
    });

    it('keepsSendInSightWhileTheKeyboardIsOpen', 0, async () => {
      await chooseMethod('POST');
      await toggleForm();
      await app.tap('inspector_auth_2');
      await (await app.find('inspector_token')).inputText('token');
      await app.tap('inspector_send');
      const status = await app.settled('inspector_status', '404 Not Found');
      await toggleForm();
      await app.tap('inspector_auth_0');
      await toggleForm();
      expect(status).assertEqual('404 Not Found');
    });

    it('sendsHeadersOnceEachLineIsOne', 0, async () => {
      await fillForm('inspector_headers', 'If-None-Match *');
      await app.tap('inspector_send');
      expect(await app.text('inspector_message')).assertContain('Name: value');
      await fillForm('inspector_headers', 'If-None-Match: *');
      await app.tap('inspector_send');
      const status = await app.settled('inspector_status', '304 Not Modified');
      await fillForm('inspector_headers', '');
      expect(status).assertEqual('304 Not Modified');
    });
  });
}
