export type { Answers, Call, Stub, Throwable } from './answers.js';
export type {
  Any,
  AnyArgs,
  Arg,
  ArgThat,
  Captor,
  Combinator,
  Comparison,
  Contains,
  Eq,
  MakeCaptor,
  Matcher,
  Modifier,
  ObjectContaining,
  Same,
} from './matchers.js';
export type {
  Construction,
  ConstructionHandle,
  Fn,
  Mock,
  MockConstruction,
  MockOptions,
  MockStatic,
  MockValues,
  Spy,
  UnstubbedCall,
} from './mocks.js';
export type { ModuleMockOptions } from './modules.js';
export type { AnyMode, Mode, NeverMode, TimedMode, Timing } from './modes.js';
export type { DeclaredIn, WhiteboxMethods } from './private-state.js';
export type { AnyClass, AnyFunction, Handle, Mistake } from './shared.js';
export type { SpyInstance, SpyOn, SpyState } from './spies.js';
export type { ConstructionStubbing, Stubbing, When, WhenNew, WhenPrivate } from './stubbing.js';
export type {
  Field,
  ImportFresh,
  ImportFreshOptions,
  InitializerSelection,
  Selector,
  Suppress,
} from './suppressing.js';
export type {
  CallCheck,
  ConstructionCheck,
  Explain,
  InOrder,
  MemberChecks,
  OnCall,
  PrivateCheck,
  RecordedCall,
  Verify,
  VerifyNew,
  VerifyPrivate,
  VerifyStatic,
} from './verifying.js';
