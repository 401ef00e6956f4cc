// `@kit.Name` is Name.ts.
export * as AbilityKit from './AbilityKit';
export * as ArkTS from './ArkTS';
export * as ArkUI from './ArkUI';
export * as AssetStoreKit from './AssetStoreKit';
export * as BackgroundTasksKit from './BackgroundTasksKit';
export * as BasicServicesKit from './BasicServicesKit';
export * as CoreFileKit from './CoreFileKit';
export * as ImageKit from './ImageKit';
export * as LocalizationKit from './LocalizationKit';
export * as MediaLibraryKit from './MediaLibraryKit';
export * as NetworkKit from './NetworkKit';
export * as PerformanceAnalysisKit from './PerformanceAnalysisKit';
export * as RemoteCommunicationKit from './RemoteCommunicationKit';
export * as TestKit from './TestKit';
