/** How the wait between attempts grows, as a multiple of `retryDelay`. */
export enum RetryStrategy {
  /** 1, 1, 1 */
  Constant = 'constant',
  /** 1, 2, 3 */
  Linear = 'linear',
  /** 1, 4, 9, 16, 25 */
  Exponential = 'exponential',
}
