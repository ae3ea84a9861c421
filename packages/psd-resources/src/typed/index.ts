export { resourcesFromJson, resourcesToJson } from './json.js';
export type { ValueOptions } from './options.js';
export { resourceKinds, resourceTitle, type ResourceKind, type ResourceValue } from './registry.js';
export type { LegacyText } from './strings.js';
export { thumbnailFile, type ThumbnailFile } from './thumbnail-file.js';
export { salvageResources, type SalvagedResources } from './salvage.js';
export { validateImage } from './validate-image.js';
export { decodeResource, getResource, setResource, type DecodedResource } from './values.js';
