import { assetsPlugin, Cosmetic, definePlugin, Name, Transform } from 'colonnade'
import { BakedProbes } from 'colonnade/trace'
