import { Notice } from '../common/Notice';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { TitleBar } from '../common/TitleBar';
import { Login } from '../session/Login';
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
        if (session.login) {
          if (session.status === 'expired') {
            Notice({ message: $r('app.string.settings_expired'), warning: true }).id('settings_expired')
            SignInCard()
          }
          // A new key builds the card again when somebody else signs in.
          ForEach([session.login], (login: Login) => {
            AccountCard({ user: login.user })
          }, (login: Login) => `${login.server} ${login.user.id}`)
        } else {
          SampleCard()
          SignInCard()
        }
      }
    }
    .size({ width: '100%', height: '100%' })
  }
}
