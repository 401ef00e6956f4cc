import { DrainPointType, FlowType } from './DrainPoint';

export function typeLabel(type: DrainPointType): Resource {
  switch (type) {
    case DrainPointType.RoundSurface:
      return $r('app.string.type_round');
    case DrainPointType.SquareSurface:
      return $r('app.string.type_square');
    case DrainPointType.Channel:
      return $r('app.string.type_channel');
    default:
      return $r('app.string.type_parapet');
  }
}

export function flowLabel(flow: FlowType): Resource {
  if (flow === FlowType.Normal) {
    return $r('app.string.flow_normal');
  }
  return flow === FlowType.Siphonic ? $r('app.string.flow_siphonic') : $r('app.string.flow_emergency');
}

export function coefficientText(coefficient: number | null): string {
  return coefficient === null ? '—' : coefficient.toFixed(2);
}
