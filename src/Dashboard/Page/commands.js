// The commands of `gavel ctl`. A field is [label, example]. Those with a warning are confirmed before they are sent.

const CLASS = ['Class', 'XYZ'];
const CLASSES = ['Class', 'XYZ, or --all'];
const OSI = 'XYZ270115C00100000';

export const COMMANDS = {
  'halt': {
    fields: [CLASSES, ['For (optional)', '5m']],
    help: 'Halts a class, or the market, until it is resumed or for a time.',
    warning: 'Trading stops at once, and running auctions are cancelled.',
  },
  'resume': { fields: [CLASSES], help: 'Ends a halt. The class reopens by rotation.' },
  'trigger': { fields: [CLASSES], help: 'Begins a queuing class\'s opening rotation.' },
  'compel': {
    fields: [['Class or series', OSI]],
    help: 'Opens queuing series without an auction.',
    warning: 'There is no opening trade: queued orders enter the book, however wide the market is.',
  },
  'widen': { fields: [CLASS, ['Multiplier', '1.5']], help: 'Multiplies the Maximum Composite Width until the day ends.' },
  'grace': { fields: [CLASS, ['Duration', '900ms']], help: 'Changes the grace of the class\'s later auctions.' },
  'period': {
    fields: [CLASS, ['Auction', 'AIM'], ['Duration', '100ms']],
    help: 'Changes the period of later auctions. Period and grace together are at most 1000 ms.',
  },
  'forced-open-timer': {
    fields: [['Kind', 'exclusive or equity'], ['Duration', '3m']],
    help: 'Changes the timer of the exclusively listed classes, or of the others.',
  },
  'settlement': {
    fields: [['Series', OSI]],
    help: 'Marks a constituent of today\'s volatility settlement.',
    warning: 'The mark cannot be taken off today.',
  },
  'list': {
    fields: [CLASS, ['Series', OSI]],
    help: 'Lists new series. Put spaces between their OSI symbols.',
    warning: 'A series cannot be delisted.',
  },
  'bust': {
    fields: [['Execution id', '80000000001']],
    help: 'Breaks a trade, or every leg of a complex trade.',
    warning: 'Both sides are told that the trade is broken. Their orders do not come back, and this cannot be undone.',
  },
  'end-day': {
    fields: [],
    help: 'Ends the trading day. With no schedule, the next begins to queue.',
    warning: 'Every class closes, and day orders expire. This cannot be undone.',
  },
};
