import { defineStore } from 'pinia';
import { ref } from 'vue';
export const useLineCalculator = defineStore('line-calculator', () => ({ tab: ref('Line') }));
