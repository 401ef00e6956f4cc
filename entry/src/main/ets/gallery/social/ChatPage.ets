import { CancelToken, classOf, Collection, ListQueryV2, PagedListV2, ServerEvent } from 'hydrant';
import { Message } from './models';
import { account, client } from './social';

const outgoing: Collection<Message> = new Collection(account, '/messages', Message);

@ComponentV2
struct Bubble {
  @Param @Require message: Message;

  build() {
    Row() {
      Text(this.message.text || '…')
        .id(`message_${this.message.id}`)
        .fontSize(16)
        .fontColor(this.message.mine ? $r('app.color.on_accent') : $r('app.color.text'))
        .backgroundColor(this.message.mine ? $r('app.color.accent') : $r('app.color.card'))
        .padding({ left: 14, right: 14, top: 10, bottom: 10 })
        .borderRadius(18)
        .constraintSize({ maxWidth: '82%' })
        .accessibilityDescription(this.message.mine ? $r('app.string.gallery_mine') : $r('app.string.gallery_answer'))
    }
    .width('100%')
    .justifyContent(this.message.mine ? FlexAlign.End : FlexAlign.Start)
  }
}

@ComponentV2
export struct ChatPage {
  @Local private messages: ListQueryV2<Message> = new ListQueryV2(account, '/messages', classOf(Message), {
    feed: true,
    pageSize: 20,
    sizeParam: 'limit',
    tokenParam: 'before',
    lastRowField: 'sentAt',
    sort: (a: Message, b: Message) => b.sentAt - a.sentAt
  });
  @Local private typed: string = '';
  @Local private failure: string = '';
  /** Set while an answer is on its way. */
  @Local private answering: CancelToken | undefined = undefined;
  private readonly scroller: Scroller = new Scroller();

  aboutToDisappear(): void {
    this.answering?.cancel();
  }

  private async send(): Promise<void> {
    if (this.typed.trim() === '' || this.answering !== undefined) {
      return;
    }
    const question = new Message();
    question.text = this.typed.trim();
    question.sentAt = Date.now();
    question.mine = true;
    this.typed = '';
    this.failure = '';
    this.scroller.scrollEdge(Edge.Bottom);
    const answering = new CancelToken();
    this.answering = answering;
    // It shows at once. Without a signal, it waits in the outbox.
    outgoing.create(question);
    await this.streamAnswer(question, answering);
    this.answering = undefined;
  }

  private async streamAnswer(question: Message, cancelToken: CancelToken): Promise<void> {
    let answer = new Message();
    const response = await client.events('/answers', {
      method: 'POST',
      body: question,
      cancelToken: cancelToken,
      onEvent: (event: ServerEvent) => {
        if (event.type === 'start') {
          answer = account.receive('/messages', Message, event.json as Object);
        } else {
          answer.text += event.json as string;
        }
      }
    });
    if (!cancelToken.cancelled) {
      this.failure = response.error?.reason ?? '';
    }
  }

  @Builder
  private row(message: Message) {
    Bubble({ message: message })
  }

  build() {
    Column() {
      PagedListV2({
        query: this.messages,
        layout: 'chat',
        space: 8,
        scroller: this.scroller,
        row: (message: Message) => { this.row(message) }
      })

      if (this.failure !== '') {
        Text(this.failure).id('chat_failure').fontSize(13).fontColor($r('app.color.danger'))
      }

      Row({ space: 8 }) {
        TextInput({ text: this.typed, placeholder: $r('app.string.gallery_ask') })
          .id('chat_text')
          .layoutWeight(1)
          .enterKeyType(EnterKeyType.Send)
          .onChange((text: string) => this.typed = text)
          .onSubmit(() => this.send())
        if (this.answering !== undefined) {
          Button($r('app.string.gallery_stop'))
            .id('chat_stop')
            .buttonStyle(ButtonStyleMode.NORMAL)
            .onClick(() => this.answering?.cancel())
        } else {
          Button($r('app.string.gallery_send'))
            .id('chat_send')
            .enabled(this.typed.trim() !== '')
            .onClick(() => this.send())
        }
      }
      .width('100%')
      .padding({ top: 4, bottom: 8 })
    }
    .layoutWeight(1)
  }
}
