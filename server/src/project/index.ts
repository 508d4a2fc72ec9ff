export * from './check-file';
export * from './check-files';
export * from './config';
export * from './configs';
export * from './discovery';
export * from './encoding';
export * from './paths';
export * from './source-files';
