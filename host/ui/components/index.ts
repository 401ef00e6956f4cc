// Each export is the global of that name in app code.
export { Search, TextArea, TextInput, Toggle } from './fields';
export { Image, LoadingProgress } from './image';
export { Blank, Column, Divider, Flex, Row, Stack } from './layout';
export { NavDestination, Navigation, NavPathStack } from './navigation';
export { List, ListItem, Refresh, Scroll } from './scrolling';
export { TabContent, Tabs } from './tabs';
export { Button, Span, Text } from './text';
