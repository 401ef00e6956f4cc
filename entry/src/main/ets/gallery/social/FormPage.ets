import { classOf, Collection, ModelForm, Query, QueryView } from 'hydrant';
import { toast } from '../../common/toast';
import { Hint } from '../parts';
import { Profile } from './models';
import { account } from './social';

const profiles: Collection<Profile> = new Collection(account, '/profiles', Profile);

@Component
struct ProfileForm {
  profile: Profile = new Profile();
  @State private form: ModelForm<Profile> = new ModelForm(new Profile(), profiles);

  aboutToAppear(): void {
    this.form.reset(this.profile);
  }

  private async save(): Promise<void> {
    if (await this.form.save()) {
      toast(this.getUIContext(), $r('app.string.gallery_saved'));
    }
  }

  @Builder
  private field(name: string, label: Resource, read: () => string, write: (text: string) => void) {
    Column({ space: 6 }) {
      Text(label).fontSize(14).fontColor($r('app.color.text_secondary')).margin({ left: 4 })
      TextInput({ text: read() })
        .id(`profile_${name}`)
        .accessibilityDescription(label)
        .onChange(write)
        .onBlur(() => this.form.check(name))
      if (this.form.errorOf(name) !== '') {
        Text(this.form.errorOf(name))
          .id(`profile_${name}_error`)
          .fontSize(12)
          .fontColor($r('app.color.danger'))
          .margin({ left: 4 })
      }
    }
    .alignItems(HorizontalAlign.Start)
  }

  build() {
    Column({ space: 12 }) {
      this.field('nickname', $r('app.string.gallery_nickname'),
        () => this.form.draft.nickname, (text: string) => this.form.draft.nickname = text)
      this.field('email', $r('app.string.gallery_email'),
        () => this.form.draft.email, (text: string) => this.form.draft.email = text)
      this.field('about', $r('app.string.gallery_about'),
        () => this.form.draft.about, (text: string) => this.form.draft.about = text)
      if (this.form.reason !== '') {
        Text(this.form.reason).fontSize(14).fontColor($r('app.color.danger'))
      }
      Button($r('app.string.gallery_save'))
        .id('profile_save')
        .width('100%')
        .enabled(this.form.changed && !this.form.saving)
        .onClick(() => this.save())
      Hint({ text: $r('app.string.gallery_form_hint') })
    }
    .padding({ top: 8, bottom: 24 })
  }
}

@Component
export struct FormPage {
  @State private profile: Query<Profile> = new Query(account, '/profiles/me', classOf(Profile));

  @Builder
  private editor(profile: Profile) {
    ProfileForm({ profile: profile })
  }

  build() {
    Scroll() {
      QueryView({ query: this.profile, content: (profile: Profile) => { this.editor(profile) } })
    }
    .width('100%')
    .layoutWeight(1)
    .align(Alignment.Top)
  }
}
