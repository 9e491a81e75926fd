export { default } from "vitepress/theme";
import "./manual.css";
