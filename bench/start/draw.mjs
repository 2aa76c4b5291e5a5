import { randn } from "topfloor";

randn();
