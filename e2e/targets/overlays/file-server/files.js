// A static host: files by their extension, and folders by their index.html.
import express from "express";

express().use(express.static("build/client")).listen(process.env.PORT);
