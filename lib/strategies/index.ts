export { defineType, typeSpec, type Class, type TypeDefinition, type TypeOptions, type TypeSpec } from './spec.js';
