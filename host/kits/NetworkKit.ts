import { createHttp } from './http/HttpRequest';
import { HttpDataType, HttpProtocol, RequestMethod, ResponseCode } from './http/enums';
import { strictKit } from './strict';

export { connection } from './network/connection';

export const http = strictKit('http', {
  createHttp,
  RequestMethod: strictKit('http.RequestMethod', RequestMethod),
  HttpDataType: strictKit('http.HttpDataType', HttpDataType),
  HttpProtocol: strictKit('http.HttpProtocol', HttpProtocol),
  ResponseCode: strictKit('http.ResponseCode', ResponseCode),
});
