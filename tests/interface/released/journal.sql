BEGIN TRANSACTION;
CREATE TABLE rows (stamp, build, row, PRIMARY KEY (stamp, build));
INSERT INTO "rows" VALUES('212d61b59dce94f4f4a1f5e7',0,'{"status": "pass", "reason": "", "mass": 4.9, "size": [152.0, 176.0, 164.0], "files": 0, "efficiency": 0.8279564, "speed": null, "ratio": 10.0, "motor": "", "tightest_check": "wheel.screws.slip", "utilisation": 0.770928173175972, "left_out": ""}');
INSERT INTO "rows" VALUES('234c229941960e33765d8101',0,'{"status": "pass", "reason": "", "mass": 4.87, "size": [152.0, 173.0, 164.0], "files": 0, "efficiency": 0.7554638, "speed": null, "ratio": 20.0, "motor": "", "tightest_check": "worm.sag", "utilisation": 0.9097196320193934, "left_out": ""}');
COMMIT;
