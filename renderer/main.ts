import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppShell from './shell/AppShell.vue';
import './shell/theme.css';
import './shell/controls.css';

createApp(AppShell).use(createPinia()).mount('#app');
