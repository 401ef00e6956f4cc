import { ScrollingColumn } from '../common/ScrollingColumn';
import { TitleBar } from '../common/TitleBar';
import { session } from '../session/Session';
import { AccountCard } from './AccountCard';
import { SampleCard } from './SampleCard';
import { SignInCard } from './SignInCard';

@ComponentV2
export struct SettingsPage {
  build() {
    Column() {
      TitleBar({ title: $r('app.string.tab_settings') })
      ScrollingColumn() {
        if (session.saved.login) {
          AccountCard({ user: session.saved.login.user })
        } else {
          SampleCard()
          SignInCard()
        }
      }
    }
    .size({ width: '100%', height: '100%' })
  }
}
