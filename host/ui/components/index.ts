// Each export is the global of that name in app code.
export { Search, TextArea, TextInput, Toggle } from './fields';
export { Image } from './image';
export { Blank, Column, Divider, Flex, Row, Stack } from './layout';
export { List, ListItem } from './list';
export { NavDestination, Navigation, NavPathStack } from './navigation';
export { LoadingProgress, Progress } from './progress';
export { RelativeContainer } from './relative';
export { Scroller } from './scroller';
export { Refresh, Scroll } from './scrolling';
export { TabContent, Tabs } from './tabs';
export { Button, Span, Text } from './text';
export { FlowItem, Grid, GridItem, WaterFlow, WaterFlowSections } from './tiles';
