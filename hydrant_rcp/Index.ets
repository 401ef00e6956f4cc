export { RcpTransport } from './src/main/ets/RcpTransport';
