import { afterEach, describe, expect, it } from '@ohos/hypium';
import { SurveyDriver } from './SurveyDriver';

export default function screensTest(): void {
  describe('Screens', () => {
    const app = new SurveyDriver();
    const top = async (id: string): Promise<number> => (await (await app.find(id)).getBounds()).top;
    /** Drags the rows down by two fifths of the list, times `by`. */
    const drag = async (by: number): Promise<void> => {
      const from = await app.at('list_rows', 0.5, 0.5 - by * 0.2);
      const to = await app.at('list_rows', 0.5, 0.5 + by * 0.2);
      await app.driver.swipe(from.x, from.y, to.x, to.y, 3000);
    };
    const dragUntil = async (id: string, by: number): Promise<boolean> => {
      for (let drags = 0; drags < 20 && !await app.has(id); drags++) {
        await drag(by);
      }
      return app.has(id);
    };
    afterEach(() => app.leavePages());

    it('theFeedLikesPagesAndSearches', 0, async () => {
      await app.open('feed');
      const likes = parseInt(await app.text('likes_2'));
      const place = await top('post_2');
      await app.tap('like_2');
      expect(await app.settled('likes_2', `${likes + 1}`)).assertEqual(`${likes + 1}`);
      expect(await top('post_2')).assertEqual(place);
      await app.tap('like_2');
      expect(await app.settled('likes_2', `${likes}`)).assertEqual(`${likes}`);

      await (await app.find('list_rows')).scrollToBottom();
      expect(await app.has('post_2')).assertFalse();
      // In either language, only the third post and its repeats have a number.
      await app.type('feed_search', '60');
      await app.find('post_3');
      expect(await app.has('post_4')).assertFalse();
      await app.type('feed_search', 'zzz');
      await app.find('query_empty');
    });

    it('theFeedSaysThatItIsOffline', 0, async () => {
      await app.open('feed');
      await app.find('post_1');
      await app.tap('social_offline');
      await drag(2);
      await app.find('query_notice');
      expect(await app.has('post_1')).assertTrue();
      await app.tap('social_offline');
      await drag(2);
      expect(await app.isGone('query_notice')).assertTrue();
    });

    it('theWaterfallStaggersWhatTheGridLinesUp', 0, async () => {
      await app.open('waterfall');
      const height = async (id: string): Promise<number> =>
        (await (await app.find(id)).getBounds()).bottom - await top(id);
      expect(await height('photo_2')).assertLarger(await height('photo_1'));
      await app.tap('photos_grid');
      await app.driver.delayMs(300);
      expect(await height('photo_2')).assertEqual(await height('photo_1'));
      expect(await top('photo_2')).assertEqual(await top('photo_1'));
      expect(await dragUntil('photo_25', -1)).assertTrue();
    });

    it('theFormShowsTheModelsErrorsAndTheServers', 0, async () => {
      await app.open('form');
      expect(await (await app.find('profile_save')).isEnabled()).assertFalse();
      await app.type('profile_email', 'nobody');
      await app.find('profile_email_error');
      await app.type('profile_email', 'bo@example.com');
      expect(await app.isGone('profile_email_error')).assertTrue();
      await app.type('profile_nickname', 'admin');
      await app.tap('profile_save');
      await app.find('profile_nickname_error');
      await app.type('profile_nickname', 'Bo');
      await app.tap('profile_save');
      await app.driver.delayMs(1000);
      await app.close();
      await app.open('form');
      expect(await app.settled('profile_nickname', 'Bo')).assertEqual('Bo');
    });

    it('theChatLoadsUpwardsStreamsAndStops', 0, async () => {
      await app.open('chat');
      await app.find('message_m120');
      expect(await dragUntil('message_m95', 1)).assertTrue();
      await app.type('chat_text', 'Hello');
      await app.tap('chat_send');
      expect(await app.shows('Hello')).assertTrue();
      const answer = (): Promise<string> => app.text('message_a1');
      await answer();
      await app.driver.delayMs(300);
      const begun = await answer();
      await app.driver.delayMs(300);
      await app.tap('chat_stop');
      await app.find('chat_send');
      const stopped = await answer();
      expect(stopped.length).assertLarger(begun.length);
      await app.driver.delayMs(500);
      expect(await answer()).assertEqual(stopped);
    });
  });
}
